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

  <artifactId>trackzero-provider-tracker</artifactId>
  <name>${project.artifactId}</name>
  <description>Keeps a model registry in line with the OSGi service registry</description>

  <properties>
    <bundle.name>org.trackzero.osgi</bundle.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.trackzero</groupId>
      <artifactId>trackzero-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.trackzero</groupId>
      <artifactId>trackzero-subsystem</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
