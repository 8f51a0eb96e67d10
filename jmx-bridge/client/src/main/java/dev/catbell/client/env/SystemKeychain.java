package dev.catbell.client.env;

import static java.util.Objects.requireNonNull;

import com.github.javakeyring.BackendNotSupportedException;
import com.github.javakeyring.Keyring;
import com.github.javakeyring.PasswordAccessException;
import dev.catbell.common.CatbellException;
import dev.catbell.common.threads.DaemonThreads;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The macOS Keychain, the Windows Credential Manager or the Secret Service of a Linux desktop. */
public final class SystemKeychain implements Keychain {
    private static final String SERVICE = "Catbell";
    private static final String BUS = "DBUS_SESSION_BUS_ADDRESS";

    /** The library has one exception for all failures. This is how its back ends word a missing entry. */
    private static final Pattern NOT_THERE =
            Pattern.compile("No stored credentials|not in wallet|Password not Found|\\b1168\\b");
    /** Long enough to unlock it by hand. */
    private static final int PATIENCE_SECONDS = 30;

    private interface Work<T> {
        @Nullable
        T with(Keyring keyring) throws PasswordAccessException;
    }

    @Override
    public Optional<String> find(String account) {
        return attempt(keyring -> keyring.getPassword(SERVICE, account));
    }

    @Override
    public Optional<String> findOrFail(String account) {
        return perform(keyring -> keyring.getPassword(SERVICE, account));
    }

    @Override
    public boolean store(String account, String secret) {
        // Some back ends accept a write and keep nothing.
        return attempt(keyring -> {
                    keyring.setPassword(SERVICE, account, secret);
                    return secret.equals(keyring.getPassword(SERVICE, account));
                })
                .orElse(false);
    }

    @Override
    public void forget(String account) {
        attempt(keyring -> {
            keyring.deletePassword(SERVICE, account);
            return true;
        });
    }

    private static <T> Optional<T> attempt(Work<T> work) {
        try {
            return perform(work);
        } catch (CatbellException unavailable) {
            return Optional.empty();
        }
    }

    private static <T> Optional<T> perform(Work<T> work) {
        FutureTask<Optional<T>> task = new FutureTask<>(() -> withKeyring(work));
        DaemonThreads.start("keychain", task);
        try {
            return task.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw new CatbellException("The keychain cannot be reached: " + explain(requireNonNull(e.getCause())), e);
        } catch (TimeoutException e) {
            throw new CatbellException(
                    "The keychain did not answer within " + PATIENCE_SECONDS + " s. It may be waiting to be unlocked.",
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CatbellException("The wait for the keychain was cancelled.", e);
        } finally {
            task.cancel(true);
        }
    }

    private static String explain(Throwable cause) {
        if (!(cause instanceof BackendNotSupportedException)) {
            return String.valueOf(cause.getMessage()).replaceFirst("\\.?$", ".");
        }
        return System.getProperty("os.name").equals("Linux") && System.getenv(BUS) == null
                ? BUS
                        + " is not set. An MCP client or a scheduler starts programs without the desktop's variables, so pass that one on."
                : "none runs in this session, or it is locked.";
    }

    // Keyring.close declares Exception.
    @SuppressWarnings("try")
    private static <T> Optional<T> withKeyring(Work<T> work) throws Exception {
        try (Keyring keyring = Keyring.create()) {
            return Optional.ofNullable(work.with(keyring));
        } catch (PasswordAccessException e) {
            if (NOT_THERE.matcher(String.valueOf(e.getMessage())).find()) {
                return Optional.empty();
            }
            throw e;
        }
    }
}
