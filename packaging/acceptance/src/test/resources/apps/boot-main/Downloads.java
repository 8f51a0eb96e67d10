package shop;

import java.io.IOException;
import java.io.OutputStream;
import java.net.ConnectException;
import org.springframework.web.bind.annotation.*;

@RestController
public class Downloads {
    @GetMapping("/download") public void download(OutputStream out) throws IOException {
        while (true) {
            out.write(new byte[65536]);
        }
    }

    @GetMapping("/partner") public void partner(@RequestParam String mail) throws IOException {
        throw new ConnectException("No answer from https://partner.example/find?mail=" + mail);
    }
}
