<Context>
  <JarScanner scanClassPath="false"/>
  <Resource name="jdbc/shop" auth="Container" type="javax.sql.DataSource" username="shop" password="pool-m4rk3r"
            url="jdbc:mysql://shop:url-m4rk3r@127.0.0.1/shop?password=query-m4rk3r&amp;ssl=true"/>
  <Environment name="mailPassword" type="java.lang.String" value="entry-m4rk3r"/>
</Context>
