<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xsi:schemaLocation="http://www.springframework.org/schema/beans http://www.springframework.org/schema/beans/spring-beans.xsd">

  <!-- Each tenant makes this bean. The first one runs, and the others stay idle. -->
  <bean id="catbell" class="dev.catbell.listener.EmbeddedCatbell" init-method="start" destroy-method="stop" lazy-init="false"/>
</beans>
