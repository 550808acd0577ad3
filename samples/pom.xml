<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pcst</groupId>
    <artifactId>pcst-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>pcst-samples</artifactId>
  <packaging>pom</packaging>
  <name>PCST samples</name>
  <description>Builds each stand-alone sample project as an integration test.</description>

  <properties>
    <pcst.checkout>${project.basedir}/..</pcst.checkout>
    <!-- What the CPLEX sample runs on, unless -Dcplex.jar names the real one. -->
    <cplex.jar>${pcst.checkout}/compiler/concert-stand-in/target/pcst-concert-stand-in-${project.version}.jar</cplex.jar>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.pcst</groupId>
      <artifactId>pcst-runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>org.pcst</groupId>
      <artifactId>pcst-maven-plugin</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.pcst</groupId>
      <artifactId>pcst-concert-stand-in</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-invoker-plugin</artifactId>
        <configuration>
          <projectsDirectory>${project.basedir}</projectsDirectory>
          <properties>
            <cplex.jar>${cplex.jar}</cplex.jar>
          </properties>
          <pomIncludes>
            <pomInclude>*/pom.xml</pomInclude>
          </pomIncludes>
          <goals>
            <goal>verify</goal>
          </goals>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>install</goal>
              <goal>run</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
