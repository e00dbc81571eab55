<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>hep.asimov</groupId>
    <artifactId>asimov-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>asimov-analysis</artifactId>
  <description>One method for each job, each giving a result that can write itself</description>

  <properties>
    <maven.javadoc.skip>false</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>hep.asimov</groupId>
      <artifactId>asimov-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>hep.asimov</groupId>
      <artifactId>asimov-ntuples</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>hep.asimov</groupId>
      <artifactId>asimov-analysis-file</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>hep.asimov</groupId>
      <artifactId>asimov-report</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>hep.asimov</groupId>
      <artifactId>asimov-onnx-ratios</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>hep.asimov</groupId>
      <artifactId>asimov-aida-bridge</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>hep.asimov</groupId>
      <artifactId>asimov-minuit-fit</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>hep.asimov</groupId>
      <artifactId>asimov-freehep-api</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>${jackson.version}</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <!-- 'asimov init' puts the schema beside the file that it writes. -->
      <resource>
        <directory>../schema</directory>
        <targetPath>hep/asimov/analysis</targetPath>
      </resource>
    </resources>
  </build>

  <profiles>
    <!-- The launcher keeps its build across commits, so it names the commit itself: see Release. -->
    <profile>
      <id>record-commit</id>
      <activation>
        <property>
          <name>!build.folder</name>
        </property>
        <file>
          <exists>../.git</exists>
        </file>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <version>3.1.0</version>
            <executions>
              <execution>
                <phase>generate-resources</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <exec executable="git" dir="${project.basedir}/.." outputproperty="commit"
                        errorproperty="ignored" failifexecutionfails="false">
                      <arg line="describe --always --dirty --abbrev=12 --exclude=*"/>
                    </exec>
                    <!-- Holds only where there is no git. -->
                    <property name="commit" value=""/>
                    <echo file="${project.build.outputDirectory}/hep/asimov/analysis/commit.txt"
                        message="${commit}"/>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
