<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.tailspec</groupId>
    <artifactId>tailspec-release</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>tailspec</artifactId>
  <description>Heavy-tail analysis inside SQL</description>

  <properties>
    <entry.sources>${root}/src/h2/src/main/java;${root}/src/calcite/src/main/java;${root}/src/jdbc/src/main/java</entry.sources>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.tailspec</groupId>
      <artifactId>tailspec-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.tailspec</groupId>
      <artifactId>tailspec-spark</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.tailspec</groupId>
      <artifactId>tailspec-spring</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin><artifactId>maven-javadoc-plugin</artifactId></plugin>
      <plugin><artifactId>maven-shade-plugin</artifactId></plugin>
      <plugin><artifactId>maven-dependency-plugin</artifactId></plugin>
    </plugins>
  </build>
</project>
