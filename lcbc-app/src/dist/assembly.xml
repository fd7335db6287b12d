<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>bin</id>
  <componentDescriptors>
    <componentDescriptor>../lcbc-app/src/dist/component.xml</componentDescriptor>
  </componentDescriptors>
</assembly>
