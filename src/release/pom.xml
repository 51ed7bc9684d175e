<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.tailspec</groupId>
    <artifactId>tailspec-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>tailspec-release</artifactId>
  <packaging>pom</packaging>
  <description>The artifacts that users get. Each joins modules into one jar, with its sources and Javadoc.</description>

  <modules>
    <module>library</module>
    <module>spark-3.5</module>
    <module>spark-4</module>
  </modules>

  <properties>
    <maven.install.skip>false</maven.install.skip>
  </properties>

  <dependencies>
    <!-- All that an application gains. It brings its own engine. -->
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <configuration>
            <!-- Otherwise a second build would take the joined jar for this module's own. -->
            <forceCreation>true</forceCreation>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-source-plugin</artifactId>
          <!-- The shade plugin attaches the joined sources. -->
          <configuration><forceCreation>true</forceCreation><attach>false</attach></configuration>
        </plugin>
        <plugin>
          <artifactId>maven-shade-plugin</artifactId>
          <configuration>
            <artifactSet><includes><include>io.tailspec:*</include></includes></artifactSet>
            <!-- No filter may match this module itself, or the plugin looks for its sources and warns. -->
            <filters>
              <filter><artifact>io.tailspec:tailspec-c*</artifact><excludes><exclude>META-INF/MANIFEST.MF</exclude><exclude>META-INF/maven/**</exclude></excludes></filter>
              <filter><artifact>io.tailspec:tailspec-functions</artifact><excludes><exclude>META-INF/MANIFEST.MF</exclude><exclude>META-INF/maven/**</exclude></excludes></filter>
              <filter><artifact>io.tailspec:tailspec-h2</artifact><excludes><exclude>META-INF/MANIFEST.MF</exclude><exclude>META-INF/maven/**</exclude></excludes></filter>
              <filter><artifact>io.tailspec:tailspec-jdbc</artifact><excludes><exclude>META-INF/MANIFEST.MF</exclude><exclude>META-INF/maven/**</exclude></excludes></filter>
              <filter><artifact>io.tailspec:tailspec-spark</artifact><excludes><exclude>META-INF/MANIFEST.MF</exclude><exclude>META-INF/maven/**</exclude></excludes></filter>
              <filter><artifact>io.tailspec:tailspec-spring</artifact><excludes><exclude>META-INF/MANIFEST.MF</exclude><exclude>META-INF/maven/**</exclude></excludes></filter>
              <filter><artifact>io.tailspec:tailspec-cli</artifact><excludes><exclude>META-INF/THIRD-PARTY.txt</exclude><exclude>META-INF/licenses/**</exclude></excludes></filter>
            </filters>
            <createSourcesJar>true</createSourcesJar>
            <dependencyReducedPomLocation>${project.build.directory}/installed-pom.xml</dependencyReducedPomLocation>
            <transformers>
              <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                <manifestEntries>
                  <Implementation-Title>Tailspec</Implementation-Title>
                  <Implementation-Version>${project.version}</Implementation-Version>
                  <Automatic-Module-Name>io.tailspec</Automatic-Module-Name>
                </manifestEntries>
              </transformer>
            </transformers>
          </configuration>
          <executions>
            <execution><goals><goal>shade</goal></goals></execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-dependency-plugin</artifactId>
          <executions>
            <execution>
              <phase>package</phase>
              <goals><goal>copy</goal></goals>
              <configuration>
                <outputDirectory>${root}/target</outputDirectory>
                <overWriteReleases>true</overWriteReleases>
                <silent>true</silent>
                <artifactItems>
                  <artifactItem>
                    <groupId>io.tailspec</groupId>
                    <artifactId>${project.artifactId}</artifactId>
                    <version>${project.version}</version>
                  </artifactItem>
                </artifactItems>
              </configuration>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
