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

  <artifactId>sample-app</artifactId>
  <name>sample-app</name>
  <description>Shortest paths with one actor per vertex, ended by the collector.</description>

  <dependencies>
    <dependency>
      <groupId>io.drl</groupId>
      <artifactId>drl-akka</artifactId>
    </dependency>
  </dependencies>
</project>
