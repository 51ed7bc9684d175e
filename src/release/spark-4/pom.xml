<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.tailspec</groupId>
    <artifactId>tailspec-release</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>tailspec-spark-4_2.13</artifactId>
  <description>Tailspec for Spark 4, in one jar</description>

  <properties>
    <entry.sources>${root}/src/spark/src/main/java</entry.sources>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.tailspec</groupId>
      <artifactId>tailspec-spark</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>${spark-4.version}</version>
      <scope>provided</scope>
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
