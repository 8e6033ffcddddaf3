<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.drl</groupId>
    <artifactId>drl-akka-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>drl-akka-cluster</artifactId>
  <name>drl-akka-cluster</name>
  <description>Collects garbage actors across the nodes of an Akka cluster.</description>

  <dependencies>
    <dependency>
      <groupId>io.drl</groupId>
      <artifactId>drl-akka</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
