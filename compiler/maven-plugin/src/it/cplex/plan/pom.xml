<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pcst.it</groupId>
    <artifactId>cplex</artifactId>
    <version>1.0-SNAPSHOT</version>
  </parent>

  <artifactId>plan</artifactId>

  <dependencies>
    <dependency>
      <groupId>org.pcst</groupId>
      <artifactId>pcst-runtime</artifactId>
      <version>${pcst.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.pcst</groupId>
        <artifactId>pcst-maven-plugin</artifactId>
        <version>${pcst.version}</version>
        <executions>
          <execution>
            <goals>
              <goal>compile</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>module</id>
      <activation>
        <property>
          <name>concert.scope</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>org.pcst.it</groupId>
          <artifactId>concert</artifactId>
          <version>1.0-SNAPSHOT</version>
          <scope>${concert.scope}</scope>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <id>jar</id>
      <dependencies>
        <dependency>
          <groupId>com.ibm.ilog</groupId>
          <artifactId>cplex</artifactId>
          <version>22.1</version>
          <scope>system</scope>
          <systemPath>${standIn.target}/pcst-concert-stand-in-${pcst.version}.jar</systemPath>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
