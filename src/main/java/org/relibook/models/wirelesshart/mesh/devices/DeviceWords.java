package org.relibook.models.wirelesshart.mesh.devices;

import java.util.regex.Pattern;

/** This class knows the words by which a device list tells a row's role and its power. It takes them in lower case. */
final class DeviceWords {
    /** Other words may stand before a role, unless they make it another node's, as in "sensor (via gateway)". */
    private static final String OF_THE_MESH = "(?!.*\\b(?:via|to|on|at|no|non|not|without)\\b)(.*[^\\p{L}])?";

    private static final String NUMBER_OR_REMARK = "([^\\p{L}]*+|\\s*+[(/,-].*|.only)";
    private static final Pattern ACCESS_POINT =
            Pattern.compile(OF_THE_MESH + "(gateway|gw|access.?point|wap)" + NUMBER_OR_REMARK + "|ap");
    private static final Pattern REPEATER =
            Pattern.compile(OF_THE_MESH + "(repeater|router|range.?extender)" + NUMBER_OR_REMARK);

    /** Every transmitter can route, so a role that names a second job is a transmitter's. */
    private static final Pattern SECOND_JOB = Pattern.compile(
            "sens[oi]|transmitter|xmtr|instrument|measur|meter|gauge|detector|switch|valve|actuator|adapter|i/o|\\bio\\b"
                    + "|end.?(device|node)|field.?device|press|temp(?!orary)|flow|level|vibration|corrosion|acoustic"
                    + "|[/+&]\\s*+(device|node|[a-z]{1,2}t)\\b|^(device|node|[a-z]{1,2}t)\\s*+[/+&]");

    private static final String AREA = "(\\d++[-_ ]?)?";
    private static final String SERIAL = "([-_ ]?\\d++[a-z]?|[-_ ][a-z])?";
    private static final Pattern GATEWAY_TAG = Pattern.compile(AREA + "(gateway|w?gwy?|access.?point|wap)" + SERIAL);
    private static final Pattern ACCESS_POINT_TAG = Pattern.compile("ap([-_ ]?\\d{1,2})?");
    private static final Pattern REPEATER_TAG = Pattern.compile(AREA + "(repeater|rep|rptr?)" + SERIAL);
    private static final Pattern INSTRUMENT_TAG = Pattern.compile(AREA + "[aflptvz]d?i?[te][-_ ]?\\d.*");

    private static final Pattern YES = Pattern.compile("y|yes|true|1(\\.0)?|x|✓|✔");
    private static final Pattern NO = Pattern.compile("n|no|false|0(\\.0)?");
    private static final Pattern WIRED = Pattern.compile(
            "(line|mains|wired|external|ext|loop|ac|dc|poe|\\d++ ?v ?(ac|dc)?)([- ]?power(ed)?)?|powered");
    private static final Pattern BATTERY = Pattern.compile("(battery|batt?|internal)([- ]?power(ed)?)?|power module");

    private DeviceWords() {}

    static boolean isRole(String value) {
        return isAccessPoint(value) || REPEATER.matcher(value).matches();
    }

    static boolean isAccessPoint(String role) {
        return ACCESS_POINT.matcher(role).matches();
    }

    static boolean isRepeater(String role) {
        return REPEATER.matcher(role).matches() && !SECOND_JOB.matcher(role).find();
    }

    /** Some gateways call every transmitter that has children a router. */
    static boolean mayMeasure(String role, String tag) {
        return !role.matches(".*(repeater|extender|only).*")
                && INSTRUMENT_TAG.matcher(tag).matches();
    }

    static boolean isAccessPointTag(String tag) {
        return isGatewayTag(tag) || ACCESS_POINT_TAG.matcher(tag).matches();
    }

    static boolean isGatewayTag(String tag) {
        return GATEWAY_TAG.matcher(tag).matches();
    }

    static boolean isRepeaterTag(String tag) {
        return REPEATER_TAG.matcher(tag).matches();
    }

    static boolean isPower(String value) {
        return isYes(value) || isNo(value) || isWired(value) || isBattery(value);
    }

    static boolean isYes(String value) {
        return YES.matcher(value).matches();
    }

    static boolean isNo(String value) {
        return NO.matcher(value).matches();
    }

    static boolean isWired(String value) {
        return WIRED.matcher(value).matches();
    }

    static boolean isBattery(String value) {
        return BATTERY.matcher(value).matches();
    }
}
