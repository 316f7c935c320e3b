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

  <artifactId>trackzero-runtime</artifactId>
  <name>${project.artifactId}</name>
  <description>Turns services and configurations into machines</description>

  <properties>
    <bundle.name>org.trackzero.runtime</bundle.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.trackzero</groupId>
      <artifactId>trackzero-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.trackzero</groupId>
      <artifactId>trackzero-machine</artifactId>
    </dependency>
    <dependency>
      <groupId>org.trackzero</groupId>
      <artifactId>trackzero-provider-tracker</artifactId>
    </dependency>
    <dependency>
      <groupId>org.trackzero</groupId>
      <artifactId>trackzero-scenario</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.log</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.felix</groupId>
      <artifactId>org.apache.felix.configadmin</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.trackzero</groupId>
      <artifactId>trackzero-host-bench</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
