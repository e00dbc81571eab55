<?xml version="1.0" encoding="UTF-8"?>
<!-- A project of its own that depends on Asimov. After 'mvn install' in Asimov's sources, run
     'mvn compile exec:java' here. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>my-analysis</artifactId>
  <version>1</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
  </properties>

  <dependencies>
    <dependency>
      <groupId>hep.asimov</groupId>
      <artifactId>asimov-analysis</artifactId>
      <version>0.1.0</version>
    </dependency>
  </dependencies>

  <build>
    <!-- Leave out this line and the 'includes' below to compile your own src/main/java. -->
    <sourceDirectory>../src/main/java</sourceDirectory>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
        <configuration>
          <includes>**/LibraryExample.java</includes>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <configuration>
          <mainClass>hep.asimov.examples.toy.LibraryExample</mainClass>
          <arguments>
            <argument>${project.basedir}/../toy</argument>
          </arguments>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
