<?xml version="1.0" encoding="UTF-8"?>
<!-- The host validates against its own copy of this DTD, and silently skips a file that fails. -->
<!DOCTYPE plugins SYSTEM "http://java.freehep.org/schemas/plugin/1.0/plugin.dtd">
<plugins>
  <plugin>
    <information>
      <name>Asimov</name>
      <author>The Asimov project</author>
      <version>${project.version}</version>
      <description kind="short">Sensitivity of unbinned analyses</description>
      <description>Expected sensitivity of unbinned, neural-network-based analyses. Needs Java 17.</description>
      <load-at-start/>
    </information>
    <resources>
      <j2se minVersion="17"/>
      <!-- JAS3 looks at j2se only where this names a version. Any will do. -->
      <application minVersion="0"/>
      <!-- Later hosts put only the jars that a plugin names on its class path. -->
      <file href="asimov-plugin.jar" location="asimov-plugin.jar"/>
    </resources>
    <plugin-desc class="hep.asimov.plugin.AsimovPlugin"/>
  </plugin>
  <plugin>
    <information>
      <name>Asimov on an old Java</name>
      <author>The Asimov project</author>
      <version>${project.version}</version>
      <description>Says that Asimov needs Java 17.</description>
      <load-at-start/>
    </information>
    <resources>
      <j2se maxVersion="16.99"/>
      <application minVersion="0"/>
      <file href="asimov-plugin.jar" location="asimov-plugin.jar"/>
    </resources>
    <plugin-desc class="hep.asimov.plugin.OldJavaNotice"/>
  </plugin>
</plugins>
