<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.tailspec</groupId>
    <artifactId>tailspec-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>tailspec-functions</artifactId>
  <description>The SQL functions, for no engine in particular</description>

  <dependencies>
    <dependency>
      <groupId>io.tailspec</groupId>
      <artifactId>tailspec-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.tailspec</groupId>
      <artifactId>tailspec-testing</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>

  <profiles>
    <!-- mvn -q -Pfuzz -Dfuzz=Sketch|Series|Rewriter [-Dfuzz.seconds=N] -->
    <profile>
      <id>fuzz</id>
      <properties>
        <fuzz>Sketch</fuzz>
        <fuzz.seconds>60</fuzz.seconds>
        <tool>-Xmx256m io.tailspec.fuzz.Campaign ${fuzz} ${fuzz.seconds}</tool>
        <tool.skip>false</tool.skip>
      </properties>
      <dependencies>
        <dependency>
          <groupId>com.code-intelligence</groupId>
          <artifactId>jazzer</artifactId>
          <version>0.30.0</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
