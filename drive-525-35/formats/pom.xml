<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.trackzero</groupId>
    <artifactId>trackzero-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>trackzero-drive-formats</artifactId>
  <name>${project.artifactId}</name>
  <description>Disk image formats</description>

  <properties>
    <!-- These tests run long enough to gain from the optimizing compiler. -->
    <test.jvm>-XX:+UseSerialGC</test.jvm>
    <bundle.name>org.trackzero.drive.formats</bundle.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.trackzero</groupId>
      <artifactId>trackzero-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.trackzero</groupId>
      <artifactId>trackzero-codec</artifactId>
    </dependency>
    <dependency>
      <groupId>org.trackzero</groupId>
      <artifactId>trackzero-contracts</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
