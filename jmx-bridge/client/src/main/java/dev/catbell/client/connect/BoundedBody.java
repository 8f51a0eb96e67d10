package dev.catbell.client.connect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The text of an HTTP reply. Past the limit the connection is dropped, without reading the rest. */
final class BoundedBody implements HttpResponse.BodySubscriber<String> {
    private final HttpResponse.BodySubscriber<String> text = HttpResponse.BodySubscribers.ofString(UTF_8);
    private Flow.@Nullable Subscription subscription;
    private final AtomicLong received = new AtomicLong();

    @Override
    public CompletionStage<String> getBody() {
        return text.getBody();
    }

    @Override
    public void onSubscribe(Flow.Subscription given) {
        subscription = given;
        text.onSubscribe(given);
    }

    @Override
    public void onNext(List<ByteBuffer> buffers) {
        if (received.addAndGet(buffers.stream().mapToLong(ByteBuffer::remaining).sum()) <= ReplyTooLarge.BYTES) {
            text.onNext(buffers);
        } else {
            text.onError(new ReplyTooLarge());
            requireNonNull(subscription).cancel();
        }
    }

    @Override
    public void onError(Throwable failure) {
        text.onError(failure);
    }

    @Override
    public void onComplete() {
        text.onComplete();
    }

    boolean tooLarge() {
        return received.get() > ReplyTooLarge.BYTES;
    }
}
