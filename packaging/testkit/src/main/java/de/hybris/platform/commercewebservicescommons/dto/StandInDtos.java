package de.hybris.platform.commercewebservicescommons.dto;

import java.util.List;

/** DTO classes for level mappings to name. Only their fields matter. */
public final class StandInDtos {
    private StandInDtos() {}

    /** A cart. */
    public static class CartWsDTO {
        public String code = "";
        public List<VoucherWsDTO> appliedVouchers = List.of();
    }

    /** The superclass of a voucher. */
    public static class DiscountWsDTO {
        public String code = "";
    }

    /** A class that no bean maps, with one inherited field. */
    public static class VoucherWsDTO extends DiscountWsDTO {
        public String voucherCode = "";
        public boolean freeShipping;
    }
}
