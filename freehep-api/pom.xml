<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>hep.asimov</groupId>
    <artifactId>asimov-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>asimov-freehep-api</artifactId>
  <description>Compile-time signatures of the FreeHEP members that Asimov calls</description>
</project>
