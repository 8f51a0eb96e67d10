package dev.catbell.shop.trouble;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.UncheckedIOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** A remote service that is asked before each call for a product. It answers at once, unless it is told to misbehave. */
@Component
class TaxService implements WebMvcConfigurer, HandlerInterceptor {

    private static final Duration DELAY = Duration.ofSeconds(3);
    private static final int CALLS_PER_FAILURE = 2;

    private final AtomicInteger calls = new AtomicInteger();
    private volatile Mood mood = new Mood(false, false, Instant.MIN);

    private record Mood(boolean slow, boolean failing, Instant until) {}

    void misbehave(boolean slow, boolean failing, Duration duration) {
        mood = new Mood(slow, failing, Instant.now().plus(duration));
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).addPathPatterns("/*/products/**");
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws InterruptedException {
        Mood now = mood;
        if ((now.slow() || now.failing()) && Instant.now().isBefore(now.until())) {
            fetchRates(now);
        }
        return true;
    }

    private void fetchRates(Mood now) throws InterruptedException {
        int call = calls.getAndIncrement();
        if (now.failing() && call % CALLS_PER_FAILURE == 0) {
            throw new UncheckedIOException(
                    "No tax rates for call " + call, new SocketTimeoutException("The tax service did not answer"));
        }
        if (now.slow()) {
            Thread.sleep(DELAY.toMillis());
        }
    }
}
