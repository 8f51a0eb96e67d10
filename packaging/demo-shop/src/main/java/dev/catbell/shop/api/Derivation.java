package dev.catbell.shop.api;

import dev.catbell.common.fields.FieldSet;
import dev.catbell.occ.config.LiveConfig;
import dev.catbell.occ.fields.OptionDeriver;
import java.util.Set;
import org.springframework.stereotype.Component;

/** Chooses the populator options of a reply. Set {@code shop.fields.derivation} to false to see what it saves. */
@Component
public class Derivation {
    private final LiveConfig config;

    Derivation(LiveConfig config) {
        this.config = config;
    }

    public <O extends Enum<O>> Set<O> optionsFor(FieldSet fields, OptionDeriver<O> deriver) {
        return "false".equalsIgnoreCase(config.get("shop.fields.derivation"))
                ? deriver.allOptions()
                : deriver.optionsFor(fields);
    }
}
