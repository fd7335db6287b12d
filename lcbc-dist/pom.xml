<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lcbc</groupId>
    <artifactId>lcbc-parent</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>lcbc-dist</artifactId>
  <packaging>pom</packaging>
  <description>The archive: the command line, the manual, the examples and a Maven repository</description>

  <dependencies>
    <dependency>
      <groupId>org.lcbc</groupId>
      <artifactId>lcbc-app</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.lcbc</groupId>
      <artifactId>lcbc-mpi</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- It must be built first, and does not go into lib. -->
    <dependency>
      <groupId>org.lcbc</groupId>
      <artifactId>lcbc-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>archive.xml</descriptor>
              </descriptors>
              <outputDirectory>${project.basedir}/../lcbc-app/target</outputDirectory>
              <finalName>lcbc-${project.version}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <tarLongFileMode>posix</tarLongFileMode>
              <skipAssembly>${archive.skip}</skipAssembly>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
