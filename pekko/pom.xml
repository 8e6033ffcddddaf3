<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.drl</groupId>
    <artifactId>drl-akka-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>drl-pekko-parent</artifactId>
  <packaging>pom</packaging>
  <name>drl-pekko parent</name>
  <description>Builds the modules for Apache Pekko from the sources for Akka, by renaming.</description>

  <modules>
    <module>../drl-akka/pekko</module>
    <module>../drl-akka-cluster/pekko</module>
  </modules>

  <properties>
    <pekko.version>1.7.0</pekko.version>
    <pekko.scala>2.13</pekko.scala>
    <config.version>1.4.9</config.version>
    <testkit.group>org.apache.pekko</testkit.group>
    <testkit.artifact>pekko-actor-testkit-typed_${pekko.scala}</testkit.artifact>
    <testkit.version>${pekko.version}</testkit.version>
    <renamed>${project.basedir}/../../pekko/target/renamed/${original}</renamed>
    <!-- The original sources have been linted, and Pekko deprecates some of what they use. -->
    <maven.compiler.failOnWarning>false</maven.compiler.failOnWarning>
    <surefire.failIfNoSpecifiedTests>false</surefire.failIfNoSpecifiedTests>
  </properties>

  <build>
    <resources>
      <resource>
        <directory>${renamed}/main/resources</directory>
      </resource>
    </resources>
    <testResources>
      <testResource>
        <directory>${renamed}/test/resources</directory>
      </testResource>
    </testResources>

    <pluginManagement>
      <plugins>
        <plugin>
          <groupId>org.codehaus.mojo</groupId>
          <artifactId>build-helper-maven-plugin</artifactId>
          <executions>
            <execution>
              <id>default</id>
              <configuration>
                <sources>
                  <source>${renamed}/test/java</source>
                  <source>${renamed}/bench/java</source>
                </sources>
              </configuration>
            </execution>
            <execution>
              <id>renamed</id>
              <goals>
                <goal>add-source</goal>
              </goals>
              <configuration>
                <sources>
                  <source>${renamed}/main/java</source>
                </sources>
              </configuration>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>

    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <inherited>false</inherited>
        <executions>
          <execution>
            <id>rename</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <arguments>
                <argument>-XX:TieredStopAtLevel=1</argument>
                <argument>src/build/java/Rename.java</argument>
                <argument>${project.build.directory}/renamed</argument>
                <argument>../drl-akka</argument>
                <argument>../drl-akka-cluster</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <proc>none</proc>
          <showWarnings>false</showWarnings>
          <annotationProcessorPaths combine.self="override"/>
        </configuration>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compilerArgs combine.self="override"/>
            </configuration>
          </execution>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <compilerArgs combine.self="override"/>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <drl.records>${renamed}/test/resources/released</drl.records>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
