package de.hybris.platform.webservicescommons.mapping.config;

import java.util.Map;

/** The stand-in for the bean that maps the levels of one DTO class. */
public class FieldSetLevelMapping {
    private Class<?> dtoClass = Object.class;
    private Map<String, String> levelMapping = Map.of();

    public Class<?> getDtoClass() {
        return dtoClass;
    }

    public void setDtoClass(Class<?> dtoClass) {
        this.dtoClass = dtoClass;
    }

    public Map<String, String> getLevelMapping() {
        return levelMapping;
    }

    public void setLevelMapping(Map<String, String> levelMapping) {
        this.levelMapping = levelMapping;
    }
}
