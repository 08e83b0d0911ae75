package org.relibook.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.relibook.testing.Chains;
import org.relibook.testing.Packed;

/** Sound inputs, for a fuzzer to start from. */
final class Samples {
    static final List<String> MODELS = List.of(
            Chains.pools(2, 2, "0.5"),
            Chains.transfer(3) + "label \"whole\" = lost=0;\nrewards \"r\" [] true : 1; endrewards",
            """
                ctmc
                global g : [0..2];
                const bool b = true; formula f = mod(x + 1, 3) + floor(pow(2, y) / 3) + (b ? min(x, y) : ceil(log(8, 2)));
                module a x : [0..3]; [go] x<3 & f>=0 -> 2 : (x'=x+1) + 1 : true; [] x=3 => g<2 -> (g'=max(0, g-1)); endmodule
                module c = a [x=y, y=x, go=on] endmodule
                init x<=1 & y=0 & g=0 endinit
                system (a {go<-on} |[on]| c) / {on} endsystem
                label "whole" = x=0 <=> y!=1;
                rewards "r" x>0 : 1.5; endrewards""");

    static final List<String> PROPERTIES = List.of(
            "P=? [ F<=2 \"whole\" ]",
            "S>0.5 [ !\"whole\" ]",
            "\"n\": R{1}=? [ F \"deadlock\" ]; \"n\"*2",
            "const int k = 2; P=? [ true U[1,k] \"whole\" ]",
            "filter(avg, R=? [ C<=3 ], \"init\")",
            "P>=1 [ G P<0.3 [ X \"whole\" ] ]",
            "R=? [ I=2 ] + R=? [ S ] / R=? [ C ]",
            "P=? [ \"whole\" W<=4 false {\"init\"}{max} ]");

    static final List<String> TABLES = List.of(
            Packed.survey(12),
            "sep=;\nHall 3\n\n\"Src\";Dst;PDR %;delay ms\n1;0;99,5;1.200,5\n2;1;;n/a\n2;0;50;7\n",
            "delay_ms\n1\n\n2.5\n3\n4\n2\n5\n6\n3\n2\n4\n1",
            "# seq delay_ms\n1  20,5\n2\n3  \"2 4\"\n",
            "1,20\n2,\n4,24\n",
            "PING g (192.0.2.7): 56 data bytes\n64 bytes from g: icmp_seq=1 ttl=6 time=7.5 ms\n"
                    + "3 packets transmitted, 1 packets received, 66% packet loss",
            "Pinging g with 32 bytes of data:\nRequest timed out.\nReply from g: bytes=32 time<1ms TTL=6\n"
                    + "Packets: Sent = 3, Received = 1, Lost = 2 (66% loss),",
            "Tag;Type;X (ft);Northing;Elevation;Update rate;Parents;Battery (Ah);Power\nGW;Gateway;0;0;100;;;;line\n"
                    + "007;;40 ft 6 in;N 12,5;103;00:00:08;GW;19;no\nR1;Repeater;90 m;-20;;never;007, GW;;\nTotal;;;;;;;;\n",
            "src,dst,channel,mean_rssi\n1,0,11,-70 dBm\n2,1,12,-85.5\n2,0,11,\n",
            "from\tto\tpdr\n1\t0\t5%\n");

    private Samples() {}

    static List<String> notebooks() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("notebooks"))) {
            List<String> texts = new ArrayList<>();
            for (Path file : files.sorted().toList()) {
                texts.add(Files.readString(file));
            }
            return texts;
        }
    }
}
