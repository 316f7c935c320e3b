<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.trackzero</groupId>
    <artifactId>trackzero-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>trackzero-distribution</artifactId>
  <packaging>pom</packaging>
  <description>The archive for users: the launcher's installation, its OSGi repository index and the manual</description>

  <properties>
    <installation>${project.basedir}/../launcher/target/trackzero</installation>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.trackzero</groupId>
      <artifactId>trackzero-launcher</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.trackzero</groupId>
      <artifactId>trackzero-floppy</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-indexer-maven-plugin</artifactId>
        <version>7.2.3</version>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>local-index</goal>
            </goals>
            <configuration>
              <indexName>Trackzero ${project.version}</indexName>
              <inputDir>${installation}</inputDir>
              <baseFile>${installation}</baseFile>
              <outputFile>${project.build.directory}/index.xml</outputFile>
              <includeGzip>false</includeGzip>
              <indexFiles>
                <include>**/*.jar</include>
                <exclude>lib/trackzero-launcher.jar</exclude>
                <exclude>lib/trackzero-matrix.jar</exclude>
                <exclude>lib/trackzero-drive-reports.jar</exclude>
                <exclude>lib/picocli.jar</exclude>
                <exclude>lib/gson.jar</exclude>
                <exclude>lib/connect/**</exclude>
              </indexFiles>
            </configuration>
          </execution>
        </executions>
      </plugin>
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
              <finalName>trackzero-${project.version}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <tarLongFileMode>posix</tarLongFileMode>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
