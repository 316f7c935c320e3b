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

  <artifactId>trackzero-wasm</artifactId>
  <description>The WebAssembly module of the npm package. It has no jar</description>

  <properties>
    <teavm.version>0.16.0</teavm.version>
    <bnd.skip>true</bnd.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.install.skip>true</maven.install.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.trackzero</groupId>
      <artifactId>trackzero-floppy</artifactId>
    </dependency>
    <dependency>
      <groupId>org.teavm</groupId>
      <artifactId>teavm-interop</artifactId>
      <version>${teavm.version}</version>
    </dependency>
    <dependency>
      <groupId>org.teavm</groupId>
      <artifactId>teavm-jso-apis</artifactId>
      <version>${teavm.version}</version>
    </dependency>
    <dependency>
      <groupId>org.teavm</groupId>
      <artifactId>teavm-core</artifactId>
      <version>${teavm.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>default-jar</id>
            <phase>none</phase>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- build.js activates it. -->
      <id>wasm</id>
      <dependencies>
        <dependency>
          <groupId>org.teavm</groupId>
          <artifactId>teavm-classlib</artifactId>
          <version>${teavm.version}</version>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <groupId>org.teavm</groupId>
            <artifactId>teavm-maven-plugin</artifactId>
            <version>${teavm.version}</version>
            <configuration>
              <targetDirectory>${project.build.directory}/wasm</targetDirectory>
            </configuration>
            <executions>
              <execution>
                <id>compile-module</id>
                <phase>package</phase>
                <goals>
                  <goal>compile</goal>
                </goals>
                <configuration>
                  <mainClass>org.trackzero.wasm.ModuleExports</mainClass>
                  <targetType>WEBASSEMBLY_GC</targetType>
                  <targetFileName>trackzero.wasm</targetFileName>
                  <optimizationLevel>ADVANCED</optimizationLevel>
                  <!-- An invalid index or cast must throw as on the JVM, and not trap. -->
                  <strict>true</strict>
                  <transformers>
                    <transformer>org.trackzero.wasm.DistinctPatch</transformer>
                  </transformers>
                </configuration>
              </execution>
              <execution>
                <id>copy-runtime</id>
                <phase>package</phase>
                <goals>
                  <goal>copy-webassembly-gc-runtime</goal>
                </goals>
                <configuration>
                  <modular>true</modular>
                  <runtimeFileName>runtime.js</runtimeFileName>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
