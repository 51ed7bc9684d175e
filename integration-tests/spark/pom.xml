<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.tailspec</groupId>
    <artifactId>tailspec-integration-tests</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>tailspec-spark-tests</artifactId>
  <description>Spark, with H2 to compare it with</description>

  <properties>
    <!-- Every test here is slow. -->
    <groups/>
    <opens>--add-opens=java.base/java.nio=ALL-UNNAMED --add-opens=java.base/java.lang.invoke=ALL-UNNAMED --add-opens=java.base/sun.nio.ch=ALL-UNNAMED --add-opens=java.base/sun.util.calendar=ALL-UNNAMED</opens>
    <argLine>${opens} ${brief.jvm} ${zone}</argLine>
    <!-- A second JVM would spend on starting Spark what it saves. -->
    <forkCount>1</forkCount>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>${spark-4.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.tailspec</groupId>
      <artifactId>tailspec-jdbc</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
      <exclusions><exclusion><groupId>io.tailspec</groupId><artifactId>tailspec-calcite</artifactId></exclusion></exclusions>
    </dependency>
    <!-- So that these are built first. Each run names the jar that it takes. -->
    <dependency><groupId>io.tailspec</groupId><artifactId>tailspec</artifactId><version>${project.version}</version><type>pom</type><scope>test</scope>
      <exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>io.tailspec</groupId><artifactId>tailspec-spark-3.5_2.12</artifactId><version>${project.version}</version><type>pom</type><scope>test</scope>
      <exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>io.tailspec</groupId><artifactId>tailspec-spark-4_2.13</artifactId><version>${project.version}</version><type>pom</type><scope>test</scope>
      <exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <additionalClasspathElements>${root}/target/tailspec-${project.version}.jar</additionalClasspathElements>
          <systemPropertyVariables><tailspec.spark>${spark-4.version}</tailspec.spark></systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The older releases: the conformance suite on the oldest, and what depends on the release on the rest. -->
    <profile>
      <id>matrix</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-failsafe-plugin</artifactId>
            <configuration>
              <includes>SparkReleaseIT.java,SparkSyntaxIT.java</includes>
              <classpathDependencyScopeExclude>compile</classpathDependencyScopeExclude>
              <additionalClasspathElements>${root}/target/tailspec-spark-4_2.13-${project.version}.jar</additionalClasspathElements>
            </configuration>
            <executions>
              <execution>
                <id>spark-3.5</id>
                <goals><goal>integration-test</goal></goals>
                <configuration>
                  <includes>SparkReleaseIT.java,SparkConformanceIT.java,SparkSyntaxIT.java,SparkStreamIT.java,WrongJarIT.java</includes>
                  <additionalClasspathElements>${root}/target/tailspec-spark-3.5_2.12-${project.version}.jar</additionalClasspathElements>
                  <additionalClasspathDependencies>
                    <dependency><groupId>org.apache.spark</groupId><artifactId>spark-sql_2.12</artifactId><version>${spark-3.5.version}</version></dependency>
                  </additionalClasspathDependencies>
                  <systemPropertyVariables><tailspec.spark>3.5</tailspec.spark></systemPropertyVariables>
                </configuration>
              </execution>
              <execution>
                <id>spark-4.0</id>
                <goals><goal>integration-test</goal></goals>
                <configuration>
                  <additionalClasspathDependencies>
                    <dependency><groupId>org.apache.spark</groupId><artifactId>spark-sql_2.13</artifactId><version>4.0.5</version></dependency>
                  </additionalClasspathDependencies>
                  <systemPropertyVariables><tailspec.spark>4.0</tailspec.spark></systemPropertyVariables>
                </configuration>
              </execution>
              <execution>
                <id>spark-4.2</id>
                <goals><goal>integration-test</goal></goals>
                <configuration>
                  <additionalClasspathDependencies>
                    <dependency><groupId>org.apache.spark</groupId><artifactId>spark-sql_2.13</artifactId><version>4.2.1</version></dependency>
                  </additionalClasspathDependencies>
                  <systemPropertyVariables><tailspec.spark>4.2</tailspec.spark></systemPropertyVariables>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- mvn -q -Pspark-benchmark -->
    <profile>
      <id>spark-benchmark</id>
      <properties>
        <tool>-cp %classpath${path.separator}target/tailspec-spark-4_2.13-${project.version}.jar ${opens} -Xms4g -Xmx4g io.tailspec.benchmark.SparkBenchmark</tool>
        <tool.skip>false</tool.skip>
      </properties>
    </profile>
  </profiles>
</project>
