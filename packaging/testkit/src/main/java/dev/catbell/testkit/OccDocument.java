package dev.catbell.testkit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Generates an OpenAPI document with the shape and size of OCC's: 300 schemas that refer to each other in cycles, 337
 * operations, and about 2.3 MB. The named schemas have the fields that storefronts ask for.
 */
public final class OccDocument {
    /** The number of schemas. */
    public static final int SCHEMAS = 300;

    private static final int OPERATIONS = 337;
    private static final int LINKS_TO_OTHER_SCHEMAS = 3;
    private static final String ORDER = """
            code name description guid net totalItems totalUnitCount deliveryItemsQuantity pickupItemsQuantity \
            purchaseOrderNumber servicedAt entries:OrderEntry[] user:User deliveryAddress:Address \
            deliveryMode:DeliveryMode paymentInfo:PaymentDetails paymentType:B2BPaymentType costCenter:B2BCostCenter \
            totalPrice:Price totalPriceWithTax:Price totalTax:Price subTotal:Price deliveryCost:Price \
            totalDiscounts:Price productDiscounts:Price appliedVouchers:Voucher[] \
            appliedProductPromotions:PromotionResult[] appliedOrderPromotions:PromotionResult[]""";
    /** One schema on each line: its name, then its fields. A field without a type is a text. */
    private static final String NAMED = """
            Cart ORDER saveTime potentialProductPromotions:PromotionResult[] potentialOrderPromotions:PromotionResult[]
            Order ORDER status created cart:Cart
            ReplenishmentOrder ORDER active firstDate
            CartList carts:Cart[]
            CartModificationList statusCode entry:OrderEntry
            ReplenishmentOrderList replenishmentOrders:ReplenishmentOrder[] pagination:Pagination sorts:Sort[]
            OrderEntry quantity updateable product:Product totalPrice:Price basePrice:Price arrivalSlots:ArrivalSlot[]
            ArrivalSlot quantity at
            Product code name url purchasable baseProduct availableForPickup summary description averageRating \
            numberOfReviews manufacturer multidimensional configuratorType configurable tags variantType \
            volumePricesFlag priceRange:PriceRange stock:Stock price:Price variantMatrix:VariantMatrixElement[] \
            baseOptions:BaseOption[] variantOptions:VariantOption[] categories:Category[] images:Image[] \
            reviews:Review[] classifications:Classification[] productReferences:ProductReference[] \
            volumePrices:Price[] futureStocks:FutureStock[] potentialPromotions:Promotion[]
            Price value currencyIso priceType formattedValue minQuantity maxQuantity
            PriceRange minPrice:Price maxPrice:Price
            Stock stockLevel stockLevelStatus
            FutureStock date stock:Stock
            Image url format imageType altText galleryIndex
            Category code name url image:Image
            Review headline rating principal:User
            Classification code name
            ProductReference referenceType target:Product
            ProductReferenceList references:ProductReference[]
            VariantOption code url stock:Stock priceData:Price product:Product
            VariantMatrixElement isLeaf variantOption:VariantOption elements:VariantMatrixElement[]
            BaseOption variantType options:VariantOption[] selected:VariantOption
            Promotion code description productBanner:Image
            PromotionResult description promotion:Promotion
            Voucher code voucherCode freeShipping
            User uid name defaultAddress:Address orgUnit:B2BUnit orders:Order[]
            Address line1 line2 town postalCode phone email region:Region country:Country owner:User
            Region name isocode isocodeShort
            RegionList regions:Region[]
            Country name isocode
            DeliveryMode code name deliveryCost:Price
            PaymentDetails id billingAddress:Address
            B2BPaymentType code displayName
            B2BCostCenter code name unit:B2BUnit
            B2BUnit uid name addresses:Address[] parentOrgUnit:B2BUnit customers:User[] costCenters:B2BCostCenter[]
            ReturnRequest code order:Order returnEntries:ReturnEntry[] deliveryCost:Price totalPrice:Price subTotal:Price
            ReturnEntry expectedQuantity refundAmount:Price orderEntry:OrderEntry
            StoreFinderSearchPage stores:PointOfService[] pagination:Pagination sorts:Sort[]
            PointOfService name displayName formattedDistance features{} openingHours:OpeningSchedule \
            geoPoint:GeoPoint address:Address
            OpeningSchedule weekDayOpeningList:OpeningDay[] specialDayOpeningList:OpeningDay[]
            OpeningDay closed openingTime
            GeoPoint latitude longitude
            Pagination currentPage pageSize
            Sort code selected
            ProductSearchPage freeTextSearch keywordRedirectUrl products:Product[] facets:Facet[] breadcrumbs:Facet[] \
            currentQuery:SearchState pagination:Pagination sorts:Sort[]
            Facet name query:SearchState
            SearchState url
            CustomerInterestsSearchPage results:ProductInterestRelation[] pagination:Pagination sorts:Sort[]
            ProductInterestRelation product:Product productInterestEntry:ProductInterestEntry[]
            ProductInterestEntry interestType dateAdded
            """.replace("ORDER", ORDER);

    private OccDocument() {}

    /** Writes the document, which is the same each time. */
    public static Path writeTo(Path file) {
        String schemas = schemas().entrySet().stream()
                .map(schema -> "\"%s\": {\"type\": \"object\", \"properties\": {%s}}"
                        .formatted(
                                schema.getKey(),
                                schema.getValue().stream()
                                        .map(OccDocument::property)
                                        .collect(Collectors.joining(", "))))
                .collect(Collectors.joining(",\n"));
        String paths =
                IntStream.range(0, OPERATIONS).mapToObj(OccDocument::path).collect(Collectors.joining(",\n"));
        Folders.write(
                file,
                "{\"openapi\": \"3.0.1\", \"paths\": {" + paths + "}, \"components\": {\"schemas\": {" + schemas
                        + "}}}");
        return file;
    }

    private static Map<String, List<String>> schemas() {
        Map<String, List<String>> schemas = new LinkedHashMap<>();
        NAMED.lines()
                .map(line -> List.of(line.split(" ", -1)))
                .forEach(words -> schemas.put(words.get(0), new ArrayList<>(words.subList(1, words.size()))));
        List<String> filler = IntStream.range(schemas.size(), SCHEMAS)
                .mapToObj(number -> "Extra" + number)
                .toList();
        filler.forEach(name -> schemas.put(name, new ArrayList<>(List.of("code", "name", "description", "created"))));
        List<String> names = List.copyOf(schemas.keySet());
        Random random = new Random(SCHEMAS);
        schemas.forEach((name, fields) -> {
            if (filler.contains(name) || name.matches("Cart|Order|OrderEntry|Product|User|Address")) {
                for (int link = 0; link < LINKS_TO_OTHER_SCHEMAS; link++) {
                    fields.add("extra" + link + ":" + names.get(random.nextInt(names.size())));
                }
            }
        });
        return schemas;
    }

    private static String property(String field) {
        String text = "{\"type\": \"string\"}";
        if (field.endsWith("{}")) {
            return "\"" + field.replace("{}", "") + "\": {\"type\": \"object\", \"additionalProperties\": " + text
                    + "}";
        }
        String[] parts = field.replace("[]", "").split(":", -1);
        String type = parts.length == 1 ? text : "{\"$ref\": \"#/components/schemas/" + parts[1] + "\"}";
        return "\"" + parts[0] + "\": "
                + (field.endsWith("[]") ? "{\"type\": \"array\", \"items\": " + type + "}" : type);
    }

    private static String path(int number) {
        String parameters = IntStream.range(0, 20)
                .mapToObj(place ->
                        "{\"name\": \"p%d\", \"in\": \"query\", \"description\": \"%s\", \"schema\": {\"type\": \"string\"}}"
                                .formatted(place, "Some words. ".repeat(21)))
                .collect(Collectors.joining(", "));
        return "\"/things/%d\": {\"get\": {\"operationId\": \"get%d\", \"parameters\": [%s]}}"
                .formatted(number, number, parameters);
    }
}
