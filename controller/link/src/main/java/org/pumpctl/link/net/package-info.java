/** What connections to a broker and to a webhook share: secrets, TLS and error texts. */
@NullMarked
package org.pumpctl.link.net;

import org.jspecify.annotations.NullMarked;
