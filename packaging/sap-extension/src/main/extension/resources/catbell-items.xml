<?xml version="1.0" encoding="UTF-8"?>
<!-- A core module has this file. Catbell adds no type, so it needs no system update. -->
<items xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="items.xsd"/>
