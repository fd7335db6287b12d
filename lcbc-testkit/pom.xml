<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lcbc</groupId>
    <artifactId>lcbc-parent</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>lcbc-testkit</artifactId>
  <description>JUnit 5 contract suites for the authors of plugins</description>

  <dependencies>
    <dependency>
      <groupId>org.lcbc</groupId>
      <artifactId>lcbc-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.lcbc</groupId>
      <artifactId>lcbc-app</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- With the engine, so that the test kit is the only test dependency that a plugin needs. -->
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- These runs are too short to repay the vector kernels, which are slow until they are optimised. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>${tests.jvm}</argLine>
          <properties>
            <configurationParameters>
              junit.jupiter.execution.parallel.enabled = true
              junit.jupiter.execution.parallel.mode.default = concurrent
            </configurationParameters>
          </properties>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
