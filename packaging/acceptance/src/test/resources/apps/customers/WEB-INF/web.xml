<web-app>
  <security-constraint>
    <web-resource-collection><web-resource-name>orders</web-resource-name><url-pattern>/order</url-pattern><url-pattern>/pay</url-pattern><url-pattern>/quiet</url-pattern></web-resource-collection>
    <auth-constraint><role-name>customer</role-name></auth-constraint>
  </security-constraint>
  <login-config><auth-method>BASIC</auth-method></login-config>
  <security-role><role-name>customer</role-name></security-role>
</web-app>
