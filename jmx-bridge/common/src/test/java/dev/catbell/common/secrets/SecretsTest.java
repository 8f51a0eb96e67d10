package dev.catbell.common.secrets;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.AlphaChars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "db.password",
                "DB_PASSWORD",
                "oauth.clientSecret",
                "api.key",
                "API_KEY",
                "signingKey",
                "mail.pwd",
                "x.token",
                "aws.credentials",
                "apikey",
                "javax.net.ssl.keyStorePassword",
                "smtp.pass"
            })
    void masksTheWholeValueUnderASecretKey(String key) {
        assertThat(Secrets.mask(key, "hunter2")).isEqualTo(Secrets.MASK);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "search.keywords",
                "SEARCH_KEYWORDS",
                "monkey.count",
                "bypass.cache",
                "db.url",
                "passenger.limit",
                "webservicescommons.resthandlerexceptionresolver.PasswordMismatchException.status"
            })
    void showsValuesUnderOtherKeys(String key) {
        assertThat(Secrets.mask(key, "plain")).isEqualTo("plain");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        https://bob:hunter2@example.org/a | https://bob:********@example.org/a
        redis://:hun@ter2@cache:6379 | redis://:********@cache:6379
        jdbc:mysql://db/shop?user=a&password=hunter2&ssl=true | jdbc:mysql://db/shop?user=a&password=********&ssl=true
        jdbc:sqlserver://db;password={hun;ter2};encrypt=true | jdbc:sqlserver://db;password=********;encrypt=true
        jdbc:oracle:thin:scott/hunter2@db:1521 | jdbc:oracle:thin:scott/********@db:1521
        -Xmx2g -Ddb.password="hunter 2" -Da=b | -Xmx2g -Ddb.password=******** -Da=b
        -Dkey=hunter2 -Durl=http://h/?token=hunter2 | -Dkey=******** -Durl=http://h/?token=********
        run --password hunter2 --port 80 | run --password ******** --port 80
        {"user": "a", "secret": "hunter2"} | {"user": "a", "secret": ********}
        No mapping for /cart;jsessionid=A1B2.node1 here | No mapping for /cart;jsessionid=******** here
        Cookie: JSESSIONID=A1B2; SESSION=YWJj; lang=de | Cookie: JSESSIONID=********; SESSION=********; lang=de
        {"sessionId": "A1B2", "session": "checkout"} | {"sessionId": ********, "session": "checkout"}
        Bearer abc.def.ghi123 | Bearer ********
        http://host:8080/path?page=2 | http://host:8080/path?page=2
        """)
    void masksSecretsInsideValues(String value, String shown) {
        assertThat(Secrets.mask("some.value", value)).isEqualTo(shown);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        tls.pem | -----BEGIN RSA PRIVATE KEY----- MARK -----END RSA PRIVATE KEY-----
        tls.cut | -----BEGIN OPENSSH PRIVATE KEY----- MARK
        tls.base64 | LS0tLS1CRUdJTiBQUklWQVRFMARK
        session | eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiJhIn0.MARK-x_y
        kafka.basic.auth.user.info | user:MARK
        proxy.auth | user:MARK
        options | -Xmx1g -Dproxy.auth=user:MARK
        sentry.dsn | https://MARK@errors.example/1
        db.url | postgres://user:ab/MARK@db.example/x
        db.dsn | user:MARK@tcp(db:3306)/x
        storage | AccountName=shop;AccountKey=MARK==;EndpointSuffix=example
        chat | https://hooks.chat.example/services/T1/B2/MARK
        chat | https://chat.example/api/webhooks/123/MARKabcdefghijklmnopqrst
        orders.webhook | https://shop.example/in/MARK
        repository | ghp_MARKabcdefghijklmnop
        """)
    void masksByShapeUnderAnInnocentKey(String key, String value) {
        assertThat(Secrets.mask(key, value)).contains(Secrets.MASK).doesNotContain("MARK");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        registry | https://registry.example:8443/@scope/name
        repository | ssh://git@git.example/shop.git
        auth.server | login.example:8443
        auth.url | https://login.example/realms/shop
        login.config | classpath:jaas.conf
        page.author | note:Ana
        tls.pem | -----BEGIN CERTIFICATE----- MIIB -----END CERTIFICATE-----
        git | https://git.example/hooks/list
        """)
    void leavesWhatOnlyResemblesASecret(String key, String value) {
        assertThat(Secrets.mask(key, value)).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
        jwt.token-validity-in-seconds, 86400, true
        jwt.token-validity-in-seconds-for-remember-me, 2592000, true
        oauth.accessTokenTtl, PT15M, true
        REFRESH_TOKEN_EXPIRATION, 7d, true
        password.min-length, 12, true
        app.password.required, true, true
        login.require-password, false, true
        door.password, 86400, false
        door.password, true, false
        token.expiry.secret, 123456, false
        token.ttl, hunter2, false
        api.key.value, 123456, false
        ttl.token, 123456, false
        """)
    void aLifetimeOrASwitchIsNoSecret(String key, String value, boolean shown) {
        assertThat(Secrets.mask(key, value)).isEqualTo(shown ? value : Secrets.MASK);
    }

    @Test
    void masksAJvmArgumentWhoseValueHasSpaces() {
        assertThat(Secrets.maskArgument("-Ddb.password=two words")).isEqualTo("-Ddb.password=********");
    }

    @Test
    void fingerprintsTellSecretsApart() {
        assertThat(Secrets.fingerprint("k", "a"))
                .isEqualTo(Secrets.fingerprint("k", "a"))
                .isNotEqualTo(Secrets.fingerprint("k", "b"));
    }

    @Property(seed = "1", tries = 300)
    void aPasswordNeverShowsWhateverSurroundsIt(
            @ForAll @AlphaChars @StringLength(max = 20) String before, @ForAll String after) {
        assertThat(Secrets.maskInside(before + " password=m4rk3r " + after)).doesNotContain("m4rk3r");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Authorization=Token MARK",
                "authorization: bearer MARK",
                "Proxy-Authorization: Digest username=\"a\", response=\"MARK\"",
                "headers [Accept:\"a\", Authorization:\"Negotiate MARK\"]",
                "password: MARK",
                "\n  password: one MARK\n",
                "X-Api-Key:\"MARK\"",
                "Cookie: lang=de; remember=MARK1234",
                "{\"password\" : \"a\\\"MARK\"}",
                "{\\\"password\\\":\\\"a\\\\\\\" MARK\\\"}",
                "{\\\\\\\"clientSecret\\\\\\\":\\\\\\\"a MARK\\\\\\\"}",
                "{&quot;token&quot;:&quot;a MARK&quot;}",
                "%7B%22password%22%3A%22MARK%22%7D",
                "{'password' => 'it''s MARK'}",
                "{\"name\":\"db.password\",\"value\":\"MARK\"}",
                "{\"credentials\": {\"user\": {\"id\": 1}, \"word\": \"MARK\"}}",
                "<password>one MARK</password>",
                "<wsse:Password Type=\"text\">MARK</wsse:Password>",
                "<secret><![CDATA[<MARK>]]></secret>",
                "&lt;apiKey&gt;MARK&lt;/apiKey&gt;",
                "<entry key=\"password\">MARK</entry>",
                "<property name=\"password\" value=\"MARK\"/>",
                "user[password]=MARK",
                "user%5Bpassword%5D=MARK",
                "next=login%3Fpassword%3DMARK",
                "field 'password': rejected value [one MARK]",
                "User(name=a, password=one MARK, role=b)",
                "Login{secret=one MARK}",
                "Map(password -> MARK)",
                "password={noop}MARK",
                "password=a&MARK;MARK",
                "token=a,password: MARK",
                "Server=db;Pwd=one MARK;Encrypt=true",
                "keytool -storepass MARK",
                "[mysqldump, --password, MARK]",
                "mysql -h db -pMARK shop",
                "curl -u ana:MARK localhost",
                "sshpass -p MARK ssh host",
                "CREATE USER a IDENTIFIED BY 'MARK'",
                "ALTER ROLE a PASSWORD 'MARK'",
                "setPassword(\"MARK\")",
                "https://store.example/f?X-Amz-Signature=MARK"
            })
    void masksAValueThatFollowsItsNameInAnyUsualNotation(String quoted) {
        assertThat(Secrets.maskInside("failed with " + quoted + " today"))
                .startsWith("failed with ")
                .contains(Secrets.MASK)
                .doesNotContain("MARK");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "org.springframework.security.authentication.BadCredentialsException: Bad credentials",
                "\tat com.shop.TokenService.check(TokenService.java:42)",
                "Duplicate key: 17",
                "Error creating bean with name 'tokenService': Unsatisfied dependency",
                "Unexpected token: }",
                "The password is too short",
                "ResponseEntity<Token> com.shop.Login.post()",
                "<Key>prices.csv</Key>",
                "mysql -h db -P 3306 shop"
            })
    void leavesMessagesThatOnlySpeakOfSecrets(String message) {
        assertThat(Secrets.maskInside(message)).isEqualTo(message);
    }

    /** A search of the rest for each piece would read four million characters some 500,000 times, and never end. */
    @ParameterizedTest
    @Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    @ValueSource(
            strings = {
                "pwd={ ",
                "pwd=\"",
                "pwd=[",
                "<pwd> ",
                "<pwd ",
                "(pwd=a ",
                "pwd=",
                "auth=a:",
                "cookie=a; ",
                "eyJaaaaa-"
            })
    void aTextOfUnfinishedSecretsIsReadOnce(String piece) {
        assertThat(Secrets.maskInside(piece.repeat(4_000_000 / piece.length()) + "\npassword=MARK"))
                .doesNotEndWith("MARK");
    }

    @Test
    void aCommonplaceSecretIsMaskedOnlyWhereItStandsAlone() {
        KnownSecrets known = new KnownSecrets();
        known.add("hybris");
        known.add("Xy7-secret");

        assertThat(known.mask("de.hybris.Login in /opt/hybris refused 'hybris' and aXy7-secretb."))
                .isEqualTo("de.hybris.Login in /opt/hybris refused '********' and a********b.");
    }
}
