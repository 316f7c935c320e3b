package org.trackzero.runtime.impl;

import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.log.Logger;
import org.osgi.service.log.LoggerFactory;
import org.trackzero.runtime.Machines;

/** Sends warnings to the Log Service. Where there is none, this component never starts and its class is never loaded. */
@Component(immediate = true)
public final class Log implements Warnings {
    private final Logger logger;

    @Activate
    public Log(@Reference LoggerFactory loggers) {
        logger = loggers.getLogger(Machines.FACTORY_PID);
    }

    @Override
    public void warn(String message) {
        logger.warn("{}", message);
    }
}
