package dev.catbell.shop.users;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Who sent the current request. The demo has no OAuth server: a customer's bearer token is {@code demo-<uid>}. */
@Component
public class Visitor implements HandlerInterceptor, WebMvcConfigurer {
    private static final String ANONYMOUS = "anonymous";
    private static final String TOKEN_PREFIX = "Bearer demo-";
    private static final String CUSTOMER = Visitor.class.getName();

    private final Customers customers;

    Visitor(Customers customers) {
        this.customers = customers;
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        String header = request.getHeader(HttpHeaders.AUTHORIZATION);
        if (header != null) {
            Customer customer = Optional.of(header)
                    .filter(token -> token.startsWith(TOKEN_PREFIX))
                    .flatMap(token -> customers.find(token.substring(TOKEN_PREFIX.length())))
                    .orElseThrow(() -> new AccessDeniedException("The token is not known. Try Bearer demo-regular."));
            request.setAttribute(CUSTOMER, customer);
        }
        return true;
    }

    public String priceGroup() {
        return customer().map(Customer::priceGroup).orElse(Customers.RETAIL);
    }

    /** The customer that a path's user id names, who must be the one signed in. */
    public Customer signedInAs(String userId) {
        return customer()
                .filter(customer -> userId.equals("current") || userId.equals(customer.uid()))
                .orElseThrow(() -> new AccessDeniedException("Send this user's token, such as Bearer demo-regular."));
    }

    /** Whose carts a path's user id names. Anyone may use the anonymous ones. */
    public String cartOwner(String userId) {
        return userId.equals(ANONYMOUS) ? ANONYMOUS : signedInAs(userId).uid();
    }

    private static Optional<Customer> customer() {
        return Optional.ofNullable(RequestContextHolder.getRequestAttributes())
                .map(request -> (Customer) request.getAttribute(CUSTOMER, RequestAttributes.SCOPE_REQUEST));
    }
}
