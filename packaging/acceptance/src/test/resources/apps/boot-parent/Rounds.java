package shop;

import jakarta.validation.constraints.Min;
import org.springframework.beans.factory.annotation.*;
import org.springframework.boot.context.properties.*;
import org.springframework.scheduling.annotation.*;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.*;

@RestController
@EnableScheduling
@EnableConfigurationProperties(Rounds.Limits.class)
public class Rounds {
    @Validated
    @ConfigurationProperties(prefix = "rounds", ignoreUnknownFields = false)
    public record Limits(@Min(1) Integer stops) {}

    @Autowired @Qualifier("region") String region;

    @GetMapping("/region") public String region() { return region; }

    @Scheduled(cron = "${shop.sweep:0 0 3 * * *}") void sweep() {}
}
