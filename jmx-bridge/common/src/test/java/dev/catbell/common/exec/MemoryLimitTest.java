package dev.catbell.common.exec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

/** Version 1 of control groups is also tested on real containers. */
class MemoryLimitTest {
    @Test
    void theGroupWithTheLeastRoomCountsAndCachedFilesAreRoom() {
        MemoryLimit limit = MemoryLimit.tightest(
                "0::/pod/app\n",
                Map.of(
                        "/sys/fs/cgroup/pod/app/memory.max", "max\n",
                        "/sys/fs/cgroup/pod/app/memory.current", "700\n",
                        "/sys/fs/cgroup/pod/memory.max", "1000\n",
                        "/sys/fs/cgroup/pod/memory.current", "950\n",
                        "/sys/fs/cgroup/pod/memory.stat",
                                "anon 700\nfile_mapped 50\ninactive_file 100\nactive_file 80\n",
                        "/sys/fs/cgroup/pod/memory.events", "oom 3\noom_kill 2\n",
                        "/sys/fs/cgroup/memory.max", "9000\n",
                        "/sys/fs/cgroup/memory.current", "1000\n"));

        assertThat(limit).isEqualTo(new MemoryLimit(1000, 820, 2));
    }

    @Test
    void aContainerFindsItsOwnGroupAtTheTop() {
        String groups = "5:cpu,memory:/docker/abc\n0::/\n";
        String limit = "/sys/fs/cgroup/memory/memory.limit_in_bytes";

        assertThat(MemoryLimit.files(groups)).contains(limit);
        assertThat(MemoryLimit.tightest(
                                groups, Map.of(limit, "500", "/sys/fs/cgroup/memory/memory.usage_in_bytes", "480"))
                        .room())
                .isEqualTo(20);
        assertThat(MemoryLimit.tightest(groups, Map.of(limit, "9223372036854771712")))
                .isNull();
    }
}
