package org.mtt4j.toolkit.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GzipInputTest {
    private static byte[] packed(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }

    /** In a pipe, nothing is available between two parts. */
    private static String read(boolean pipe, byte[]... parts) throws IOException {
        InputStream joined = new SequenceInputStream(Collections.enumeration(
                Arrays.stream(parts).map(ByteArrayInputStream::new).toList()));
        try (InputStream in = TextInput.unpacked(pipe ? joined : new ByteArrayInputStream(joined.readAllBytes()))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyMemberIsReadAndPaddingIsPassedOver(boolean pipe) throws IOException {
        assertThat(read(pipe, packed("a,"), packed(""), packed("b"), new byte[512]))
                .isEqualTo("a,b");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void rowsAfterTheLastMemberAreRefused(boolean pipe) {
        assertThatIOException()
                .isThrownBy(() -> read(pipe, packed("0,1,2\n"), "1,2,3\n".getBytes(UTF_8)))
                .withMessageContaining("other data follow");
    }
}
