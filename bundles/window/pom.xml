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

  <artifactId>trackzero-window</artifactId>
  <name>${project.artifactId}</name>
  <description>A window on a running machine, and a view of a drive for an emulator's own window</description>

  <properties>
    <bundle.name>org.trackzero.window</bundle.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.trackzero</groupId>
      <artifactId>trackzero-floppy</artifactId>
    </dependency>
    <!-- Only the window needs these, and an emulator that takes the drive view does not. -->
    <dependency>
      <groupId>org.trackzero</groupId>
      <artifactId>trackzero-machine</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.trackzero</groupId>
      <artifactId>trackzero-scenario</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.trackzero</groupId>
      <artifactId>trackzero-runtime</artifactId>
      <optional>true</optional>
    </dependency>
    <!-- It is no bundle, so bnd.bnd embeds its jar. -->
    <dependency>
      <groupId>com.formdev</groupId>
      <artifactId>flatlaf</artifactId>
      <version>3.8</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.trackzero</groupId>
      <artifactId>trackzero-host-bench</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
