package dev.catbell.client.env;

import com.github.javakeyring.BackendNotSupportedException;
import com.github.javakeyring.Keyring;
import com.github.javakeyring.PasswordAccessException;
import dev.catbell.common.threads.DaemonThreads;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** The macOS Keychain, the Windows Credential Manager or the Secret Service of a Linux desktop. */
public final class SystemKeychain implements Keychain {
    private static final String SERVICE = "Catbell";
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
        FutureTask<Optional<T>> task = new FutureTask<>(() -> withKeyring(work));
        DaemonThreads.start("keychain", task);
        try {
            return task.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException unavailable) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        } finally {
            task.cancel(true);
        }
    }

    // Keyring.close declares Exception.
    @SuppressWarnings("try")
    private static <T> Optional<T> withKeyring(Work<T> work) throws Exception {
        try (Keyring keyring = Keyring.create()) {
            return Optional.ofNullable(work.with(keyring));
        } catch (BackendNotSupportedException | PasswordAccessException absent) {
            return Optional.empty();
        }
    }
}
