package dev.catbell.shop.cms;

import dev.catbell.common.fields.FieldSet;
import dev.catbell.shop.api.Fields;
import dev.catbell.shop.users.Visitor;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/{baseSiteId}")
@Tag(name = "Pages")
class CmsController {
    private final Pages pages;
    private final Visitor visitor;

    CmsController(Pages pages, Visitor visitor) {
        this.pages = pages;
        this.visitor = visitor;
    }

    @GetMapping("/cms/pages/{pageId}")
    @Operation(operationId = "getPageById", summary = "Gets a page with its components")
    Pages.CmsPage getPageById(@PathVariable String pageId, @Fields FieldSet fields) {
        return pages.page(pageId);
    }

    @GetMapping("/cms/components/{componentId}")
    @Operation(operationId = "getComponentById", summary = "Gets a component")
    Pages.CmsComponent getComponentById(@PathVariable String componentId, @Fields FieldSet fields) {
        return pages.component(componentId);
    }

    @GetMapping("/users/{userId}/cms/pages/{pageId}")
    @Operation(operationId = "getPageByIdAndUser", summary = "Gets a page for a customer who is signed in")
    Pages.CmsPage getPageByIdAndUser(
            @PathVariable String userId, @PathVariable String pageId, @Fields FieldSet fields) {
        visitor.signedInAs(userId);
        return pages.page(pageId);
    }
}
