package org.mtt4j.toolkit.internal.asterix;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;

/** Takes the data out of a captured packet of UDP over IP. */
final class UdpPackets {
    private static final int UDP = 17;
    private static final int UDP_HEAD = 8;
    private static final int IPV4_HEAD = 20;
    private static final int IPV6_HEAD = 40;

    private UdpPackets() {}

    /** Empty for another protocol, a fragment, or a packet that the capture has cut. */
    static Optional<ByteBuffer> payload(ByteBuffer packet, int linkType) throws IOException {
        int ip = startOfIp(packet, linkType);
        if (ip + IPV4_HEAD + UDP_HEAD > packet.limit()) {
            return Optional.empty();
        }
        int version = (packet.get(ip) & 0xff) >> 4;
        // The last 14 bits at byte 6 say that more fragments follow, or that some came before.
        boolean isUdp = version == 4
                ? packet.get(ip + 9) == UDP && (packet.getChar(ip + 6) & 0x3fff) == 0
                : version == 6 && packet.get(ip + 6) == UDP;
        int udp = ip + (version == 4 ? 4 * (packet.get(ip) & 0xf) : IPV6_HEAD);
        int length = isUdp && udp + UDP_HEAD <= packet.limit() ? packet.getChar(udp + 4) : 0;
        return length < UDP_HEAD || udp + length > packet.limit()
                ? Optional.empty()
                : Optional.of(packet.slice(udp + UDP_HEAD, length - UDP_HEAD));
    }

    /** The link types are those of the tcpdump project's list. */
    private static int startOfIp(ByteBuffer packet, int linkType) throws IOException {
        return switch (linkType) {
            case 1 -> afterEthernet(packet);
            // A loopback device, bare IP, and the two headers of Linux's "any" device.
            case 0, 108 -> 4;
            case 101, 228, 229 -> 0;
            case 113 -> 16;
            case 276 -> 20;
            default ->
                throw new IOException("the capture's link type " + linkType + " is not read; capture on Ethernet");
        };
    }

    /** Each tag of a virtual network adds four bytes. */
    private static int afterEthernet(ByteBuffer packet) {
        int type = 12;
        while (type + 2 <= packet.limit() && (packet.getChar(type) == 0x8100 || packet.getChar(type) == 0x88a8)) {
            type += 4;
        }
        return type + 2;
    }
}
