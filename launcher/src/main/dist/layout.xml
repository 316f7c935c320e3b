<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>installation</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <fileSets>
    <fileSet>
      <directory>src/main/dist/bin</directory>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </fileSet>
  </fileSets>
  <dependencySets>
    <!-- The class path. The framework gives its exported packages to the bundles. -->
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <outputFileNameMapping>${artifact.artifactId}.jar</outputFileNameMapping>
      <excludes>
        <exclude>org.trackzero:trackzero-runtime</exclude>
      </excludes>
    </dependencySet>
    <!-- Started on every run. -->
    <dependencySet>
      <outputDirectory>bundles</outputDirectory>
      <outputFileNameMapping>${artifact.artifactId}.jar</outputFileNameMapping>
      <scope>provided</scope>
      <useTransitiveDependencies>false</useTransitiveDependencies>
      <useProjectArtifact>false</useProjectArtifact>
      <excludes>
        <exclude>org.jspecify:*</exclude>
        <exclude>org.osgi:*annotation*</exclude>
        <exclude>org.trackzero:trackzero-console</exclude>
        <exclude>org.trackzero:trackzero-window</exclude>
        <exclude>org.apache.felix:org.apache.felix.fileinstall</exclude>
        <exclude>org.apache.felix:org.apache.felix.gogo.*</exclude>
        <exclude>org.jline:jline</exclude>
      </excludes>
    </dependencySet>
    <!-- The launcher calls this bundle's services, so the launcher's manifest adds it to the class path. -->
    <dependencySet>
      <outputDirectory>bundles</outputDirectory>
      <outputFileNameMapping>${artifact.artifactId}.jar</outputFileNameMapping>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>org.trackzero:trackzero-runtime</include>
      </includes>
    </dependencySet>
    <!-- Started only for the console. -->
    <dependencySet>
      <outputDirectory>bundles/console</outputDirectory>
      <outputFileNameMapping>${artifact.artifactId}.jar</outputFileNameMapping>
      <scope>provided</scope>
      <useTransitiveDependencies>false</useTransitiveDependencies>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>org.trackzero:trackzero-console</include>
        <include>org.apache.felix:org.apache.felix.gogo.*</include>
        <include>org.jline:jline</include>
      </includes>
    </dependencySet>
    <!-- Started only for the window. -->
    <dependencySet>
      <outputDirectory>bundles/window</outputDirectory>
      <outputFileNameMapping>${artifact.artifactId}.jar</outputFileNameMapping>
      <scope>provided</scope>
      <useTransitiveDependencies>false</useTransitiveDependencies>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>org.trackzero:trackzero-window</include>
      </includes>
    </dependencySet>
    <!-- Started only when a directory is to be watched. -->
    <dependencySet>
      <outputDirectory>bundles/deploy</outputDirectory>
      <outputFileNameMapping>${artifact.artifactId}.jar</outputFileNameMapping>
      <scope>provided</scope>
      <useTransitiveDependencies>false</useTransitiveDependencies>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>org.apache.felix:org.apache.felix.fileinstall</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
