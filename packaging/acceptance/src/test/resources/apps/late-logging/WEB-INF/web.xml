<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0">
  <!-- Keeps out Logback's own initializer, which would start it with the webapp. -->
  <absolute-ordering/>
</web-app>
