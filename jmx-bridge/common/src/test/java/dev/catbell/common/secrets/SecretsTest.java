package dev.catbell.common.secrets;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.AlphaChars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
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
}
