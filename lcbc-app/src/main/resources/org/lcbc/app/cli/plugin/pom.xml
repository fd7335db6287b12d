<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <groupId>com.example</groupId>
  <artifactId>@artifact@</artifactId>
  <version>1.0</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <lcbc.version>@version@</lcbc.version>
    <!-- The folder "repository" of the unpacked archive. -->
    <lcbc.repository>@repository@</lcbc.repository>
  </properties>

  <repositories>
    <repository>
      <id>lcbc</id>
      <url>${lcbc.repository}</url>
      <releases>
        <checksumPolicy>ignore</checksumPolicy>
      </releases>
    </repository>
  </repositories>

  <dependencies>
    <dependency>
      <groupId>org.lcbc</groupId>
      <artifactId>lcbc-api</artifactId>
      <version>${lcbc.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.lcbc</groupId>
      <artifactId>lcbc-testkit</artifactId>
      <version>${lcbc.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The versions that Maven 3.8 picks by itself know neither Java 17 nor JUnit 5. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
      </plugin>
    </plugins>
  </build>
</project>
