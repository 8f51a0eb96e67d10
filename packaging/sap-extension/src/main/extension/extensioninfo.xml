<?xml version="1.0" encoding="UTF-8"?>
<extensioninfo>
  <extension name="catbell" classprefix="Catbell" usemaven="false">
    <coremodule generated="false" packageroot="dev.catbell.extension" manager="de.hybris.platform.jalo.extension.GenericManager"/>
  </extension>
</extensioninfo>
