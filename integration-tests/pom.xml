<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.tailspec</groupId>
    <artifactId>tailspec-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>tailspec-integration-tests</artifactId>
  <packaging>pom</packaging>
  <description>The packaged jars, in real engines and frameworks. Each module is a class path of its own.</description>

  <!-- The profile "slow" adds the others. -->
  <modules>
    <module>engines</module>
  </modules>

  <properties>
    <failsafe.phase>integration-test</failsafe.phase>
    <!-- A zone in which some local times do not exist, and others occur twice. -->
    <zone>-Duser.timezone=America/New_York</zone>
    <!-- Where the tests get PostgreSQL: embedded or docker. -->
    <tailspec.postgres>embedded</tailspec.postgres>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.tailspec</groupId>
      <artifactId>tailspec-testing</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration><skipIfEmpty>true</skipIfEmpty></configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>3.6.1</version>
        <configuration>
          <skipTests>${skipTests}</skipTests>
          <workingDirectory>${root}</workingDirectory>
          <!-- The conformance suite is the longest class, and so starts early. -->
          <runOrder>alphabetical</runOrder>
          <failIfNoSpecifiedTests>false</failIfNoSpecifiedTests>
          <systemPropertyVariables>
            <tailspec.data>${tailspec.data}</tailspec.data>
            <tailspec.postgres>${tailspec.postgres}</tailspec.postgres>
            <tailspec.version>${project.version}</tailspec.version>
            <h2.bindAddress>127.0.0.1</h2.bindAddress>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution><id>default</id><phase>${failsafe.phase}</phase><goals><goal>integration-test</goal></goals></execution>
          <execution><id>verify</id><goals><goal>verify</goal></goals></execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>matrix</id>
      <properties><failsafe.phase>none</failsafe.phase></properties>
    </profile>
  </profiles>
</project>
