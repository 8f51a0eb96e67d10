package dev.catbell.common.exec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PipeFrameTest {
    @Property(seed = "1", tries = 300)
    void framesAreFoundAmongNoise(@ForAll byte[] noise, @ForAll byte[] content, @ForAll int id) throws IOException {
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        for (int copy = 0; copy < 2; copy++) {
            stream.write(noise);
            new PipeFrame(id, PipeFrame.REPLY, content).write(stream);
        }
        InputStream in = new ByteArrayInputStream(stream.toByteArray());

        for (int copy = 0; copy < 2; copy++) {
            PipeFrame frame = PipeFrame.read(in, content.length);
            assertThat(frame.id()).isEqualTo(id);
            assertThat(frame.content()).isEqualTo(content);
        }
        assertThat(PipeFrame.read(in, content.length)).isNull();
    }

    @Property(seed = "1", tries = 300)
    void aFrameThatIsCutOrDamagedIsNeverDelivered(@ForAll byte[] content, @ForAll int place, @ForAll boolean cut)
            throws IOException {
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        new PipeFrame(1, PipeFrame.REPLY, content).write(stream);
        byte[] bytes = stream.toByteArray();
        int index = Long.BYTES + Math.floorMod(place, bytes.length - Long.BYTES);
        bytes[index] ^= 1;

        assertThatThrownBy(
                        () -> PipeFrame.read(new ByteArrayInputStream(bytes, 0, cut ? index : bytes.length), 1 << 20))
                .isInstanceOf(IOException.class);
    }
}
