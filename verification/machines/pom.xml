<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.trackzero</groupId>
    <artifactId>trackzero-verification</artifactId>
    <version>0.3.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>trackzero-machine-tests</artifactId>
  <description>Whole machines under the testkit, and every built-in part under its contract</description>

  <dependencies>
    <dependency>
      <groupId>org.trackzero</groupId>
      <artifactId>trackzero-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
