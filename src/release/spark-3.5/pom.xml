<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.tailspec</groupId>
    <artifactId>tailspec-release</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>tailspec-spark-3.5_2.12</artifactId>
  <description>Tailspec for Spark 3.5, in one jar</description>

  <properties>
    <entry.sources>${root}/src/spark/src/main/java</entry.sources>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.tailspec</groupId>
      <artifactId>tailspec-functions</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.12</artifactId>
      <version>${spark-3.5.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Scala 2.12 needs a compilation of its own, from the adapter's one source. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <goals><goal>add-source</goal></goals>
            <configuration>
              <sources>
                <source>${root}/src/spark/src/main/java</source>
                <source>${root}/src/spark/src/main/spark-3.5</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin><artifactId>maven-javadoc-plugin</artifactId></plugin>
      <plugin><artifactId>maven-shade-plugin</artifactId></plugin>
      <plugin><artifactId>maven-dependency-plugin</artifactId></plugin>
    </plugins>
  </build>
</project>
