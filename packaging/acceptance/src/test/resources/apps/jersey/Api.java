package shop;

import jakarta.ws.rs.*;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import org.glassfish.jersey.server.ResourceConfig;
import org.slf4j.LoggerFactory;

@ApplicationPath("/")
public class Api extends ResourceConfig {
    public Api() {
        register(Shop.class).register(CatchAll.class);
    }

    @Path("/")
    public static class Shop {
        @GET @Path("log") public String log(@QueryParam("m") String message) {
            LoggerFactory.getLogger("shop.Orders").debug(message);
            return "";
        }
        @GET @Path("setting") public String setting(@QueryParam("key") String key) { return System.getProperty(key, "5"); }
        @POST @Path("pay") public String pay() { return "paid"; }
        @GET @Path("pay") public String form() { return "form"; }
        @Path("carts/{id}") public Entries cart() { return new Entries(); }
        @Path("orders/{id: \\d{1,3}}") public Entries order() { return new Entries(); }
    }

    public static class Entries {
        @GET @Path("entries") public String entries() { return "entries"; }
    }

    public static class CatchAll implements ExceptionMapper<Exception> {
        @Override public Response toResponse(Exception thrown) { return Response.serverError().build(); }
    }
}
