package dev.catbell.shop.sites;

import dev.catbell.common.fields.FieldSet;
import dev.catbell.shop.api.Fields;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/{baseSiteId}")
@Tag(name = "Miscs")
class ReferenceDataController {
    record LanguageList(List<Term> languages) {}

    record CurrencyList(List<Term> currencies) {}

    record CountryList(List<Term> countries) {}

    record TitleList(List<Term> titles) {}

    record CardTypeList(List<Term> cardTypes) {}

    private final ReferenceData data;

    ReferenceDataController(ReferenceData data) {
        this.data = data;
    }

    @GetMapping("/languages")
    @Operation(operationId = "getLanguages", summary = "Lists the languages")
    LanguageList getLanguages(@Fields FieldSet fields) {
        return new LanguageList(data.terms("language"));
    }

    @GetMapping("/currencies")
    @Operation(operationId = "getCurrencies", summary = "Lists the currencies")
    CurrencyList getCurrencies(@Fields FieldSet fields) {
        return new CurrencyList(data.terms("currency"));
    }

    @GetMapping("/countries")
    @Operation(operationId = "getCountries", summary = "Lists the countries that the shop delivers to")
    CountryList getCountries(@Fields FieldSet fields) {
        return new CountryList(data.terms("country"));
    }

    @GetMapping("/titles")
    @Operation(operationId = "getTitles", summary = "Lists the titles")
    TitleList getTitles(@Fields FieldSet fields) {
        return new TitleList(data.terms("title"));
    }

    /** Declares no id, so it is getCardTypes in the document and getCardTypesUsingGET to the interceptor. */
    @GetMapping("/cardtypes")
    @Operation(summary = "Lists the payment card types")
    CardTypeList getCardTypes(@Fields FieldSet fields) {
        return new CardTypeList(data.terms("cardType"));
    }
}
